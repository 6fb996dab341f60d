function testAlgebra(c)
M = fourSubspaces([0 1; 1 1]);
assert(arrayfun(@(q) numel(indecomp.decompose(M, 'Field', q, 'Verify', true)), [2 4 8]), [1 2 1]);
S = indecomp.decompose(M, 'Field', 4);
assert([S.prime; S.field], [2 2; 4 4]);
assert(~isfield(M, 'field') && getfield(indecomp.minimise(M, 'Field', 4), 'field') == 4);
assert(~indecomp.isomorphic(S(1), S(2)) && indecomp.isomorphic(M, S, 'Field', 16));
assert(sum(arrayfun(@(s) indecomp.isomorphic(s, fourSubspaces(2, 'Field', 4)), S)), 1);

indecomp.write(S, 'split.sccsum');
assert(indecomp.isomorphic(indecomp.read('split.sccsum'), S));
assert(getfield(indecomp.read('split.sccsum', 'Field', 16), 'field'), 16);
assert(getfield(indecomp.homology(indecomp.readComplex('split.sccsum'), 0), 'field'), 4);
assert(getfield(indecomp.homology(indecomp.readComplex('split.sccsum', 'Field', 16), 0), 'field'), 16);
assert(getfield(indecomp.homology(indecomp.chainComplex({[-5; 7]}, {[0; 1], 2}, 'Field', 9), 0), 'field'), 9);
square = indecomp.fromPoints([0 0; 0 1; 1 1; 1 0], 'Function', 'knndensity');
assert(getfield(indecomp.decompose(square, 'Degree', 1, 'Field', 25), 'prime'), 5);

free = indecomp.presentation(zeros(1, 0), [0 0], zeros(0, 2));
[dimension, basis] = indecomp.hom(c.paper, free);
assert(dimension == 1 && isequal(basis, {sparse([1 1 1])}) && indecomp.hom(free, c.paper) == 0);
[answer, F] = indecomp.isomorphic(c.paper, free);
assert(~answer && isempty(F));
T = indecomp.decompose(c.paper);
[answer, F] = indecomp.isomorphic(T, T([2 1]), 'Verify', true);
assert(answer && F(2, 1) == 1 && F(3, 2) == 1 && F(1, 3) == 1);
assert(indecomp.hom(S([]), S), 0);

[R, multiplicities, classes] = indecomp.group(T([2 1 2 2]));
assert(isequal(R, T([2; 1])) && isequal(multiplicities, [3; 1]) && isequal(classes, [1; 2; 1; 1]));
assert(isempty(indecomp.group(T([]))));

fails('argument', 'different fields: F2 and F4', @indecomp.hom, c.paper, S);
fails('argument', 'indecomp.homology', @indecomp.isomorphic, c.paper, square);
fails('argument', 'one presentation', @indecomp.hom, c.paper, 3);
fails('argument', 'F9 does not contain F2', @indecomp.decompose, c.paper, 'Field', 9);
fails('argument', '4 is not in F4', @fourSubspaces, 4, 'Field', 4);
fails('argument', 'give ''Field''', @fourSubspaces, 1, 'Prime', 4);
fails('argument', 'characteristic 2', @fourSubspaces, 1, 'Prime', 3, 'Field', 4);
S(2).field = 16;
fails('argument', 'differ in field', @indecomp.betti, S);
end

function M = fourSubspaces(T, varargin)
% The axes of V + V, its diagonal and the graph of T, which die apart.
I = eye(size(T));
corners = kron([1 4; 2 3; 3 2; 4 1], ones(size(T, 1), 1));
M = indecomp.presentation([I, 0 * I, I, I; 0 * I, I, I, T], zeros(2 * size(T, 1), 2), corners, varargin{:});
end
