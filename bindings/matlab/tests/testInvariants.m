function testInvariants(c)
S = c.summands;
[grades, maps] = indecomp.resolution(S);
assert(isequal(grades, {[0 1; 1 0], [1 1], zeros(0, 2); [1 1], [1 2; 2 1], [2 2]}));
assert(isequal(maps, {[1; 1], zeros(1, 0); [1 1], [1; 1]}));
assert(isequal(indecomp.betti(S([2 1])), flipud(grades)));
assert(isequal(cellfun(@(B) size(B, 1), indecomp.betti(c.paper)), [3 3 1]));

% The axes differ in length, so that a transposed result cannot pass.
at = {0:2, [0 1 1.5 2]};
[x, y] = ndgrid(at{:});
first = x >= 1 | y >= 1;
second = x == 1 & y >= 1 & y < 2;
assert(isequal(indecomp.dimensions(c.paper, at), first + second));
assert(isequal(indecomp.dimensions(S(2), [x(:), y(:)]), second(:)));
assert(isequal(indecomp.blockcode(S, at), permute(cat(3, first, second), [3 1 2])));
assert(isequal(indecomp.blockcode(S, [x(:), y(:)]), [first(:), second(:)]'));

assert(isequal(indecomp.barcode(S), [1 Inf 1; 1 2 2]));
assert(isequal(indecomp.barcode(S, [0 1], [2 0]), [0 Inf 1; 0.5 1 2]));

assert(indecomp.isIntervalDecomposable(S) && ~indecomp.isBlockDecomposable(S));
assert(indecomp.isBlockDecomposable(S(2)) && ~indecomp.isBlockDecomposable(S(2), [-Inf -Inf]));

% Three lines in a plane do not split.
S = indecomp.decompose([1 0 1; 0 1 1], zeros(2), [1 3; 2 2; 3 1]);
assert(isequal({S.kind}, {'non-interval'}) && isempty(S.upperCorners) && ~indecomp.isIntervalDecomposable(S));
end
