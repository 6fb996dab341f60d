function testSummands(c)
S = c.summands;
assert(isstruct(S) && isequal(size(S), [2 1]) && all([S.total]) && isempty(S(1).generatorBasis));
assert(isequal({S.kind}, {'interval', 'cyclic'}));
assert(isequal({S.generatorGrades}, {[0 1; 1 0], [1 1]}));
assert(isequal({S.relationGrades}, {[1 1], [1 2; 2 1]}));
assert(isequal({S.matrix}, {[1; 1], [1 1]}) && issparse(S(1).matrix));
assert(isequal({S.upperCorners}, {[Inf Inf], [2 2]}) && isequal([S.rectangle], [false true]));
assert(isequal(indecomp.decompose(indecomp.read(c.paperPath), 'threads', 1, 'Verify', true), S));
assert(isequal(indecomp.betti(indecomp.decompose(c.paper, 'Algorithm', 'paper')), indecomp.betti(S)));

roomy = spalloc(3, 3, 50);
roomy(c.A ~= 0) = 1;
for A = {sparse(c.A), roomy, logical(c.A), sparse(logical(c.A)), int8(-3 * c.A), uint64(c.A), single(c.A)}
    assert(isequal(indecomp.decompose(A{1}, single(c.G), int32(c.R)), S));
end
M = indecomp.presentation([-1; 2^40], [0.1; -Inf], 1 / 3, 'Prime', 2^31 - 1);
assert(isequal(M.matrix, [2^31 - 2; 2^9]) && isequal(M.generatorGrades, [0.1; -Inf]));
M = indecomp.minimise(indecomp.presentation([1; 1], [0; 1], 1));
assert(isequal(M.generatorGrades, 0) && isequal(size(M.matrix), [1 0]));
free = indecomp.decompose([], c.G, []);
assert(isequal({free.kind}, {'free', 'free', 'free'}));

% The change of basis turns the input into the summands.
A = [1 2 0; -1 0 1; 0 -2 -1];
S = indecomp.decompose(A, c.G, c.R, 'Prime', 5, 'Basis', true);
assert(numel(S) == 2 && mod(round(det(full([S.generatorBasis]))), 5) ~= 0);
assert(~any(any(mod(A * [S.relationBasis] - [S.generatorBasis] * blkdiag(S.matrix), 5))));

zero = indecomp.decompose([], zeros(0, 3), []);
assert(isstruct(zero) && isempty(zero) && isempty(indecomp.betti(zero)) && isempty(indecomp.barcode(zero)));
assert(isequal(size(indecomp.blockcode(zero, [1 2 3])), [0 1]));

clear('functions');
assert(isequal(indecomp.decompose(c.paper), c.summands));
end
