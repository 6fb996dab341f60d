function testComplexes(c)
assert(isequal(c.kite.cellCounts, [4 5 1]) && isequal(c.kite.simplices{2}, c.edges));
S = indecomp.decompose(c.kite, 'Degree', 1, 'Cycles', true, 'Verify', true);
assert(isequal(indecomp.betti(S), {[0 1; 1 0], [1 1; 3 3]; [2 1], zeros(0, 2)}));

% Each column is a cycle. The first summand is the filled triangle, and the second reaches vertex 4.
H = indecomp.homology(c.kite, 1, 'Cycles', true);
assert(isequal(mod(c.boundaries{1} * [S.cycles, H.cycles], 3), zeros(4, 6)));
assert(isequal(S(1).cycles ~= 0, repmat([1; 1; 1; 0; 0], 1, 2)) && all(S(2).cycles(4:5)));

chains = indecomp.chainComplex(c.boundaries, c.grades, 'Prime', 3);
assert(isempty(chains.simplices) && isequal(indecomp.decompose(chains, 'Degree', 1, 'Cycles', true), S));
assert(isequal(indecomp.betti(indecomp.decompose(H)), indecomp.betti(S)));
assert(isempty(indecomp.decompose(c.kite, 'Degree', 2)));

segment = indecomp.simplicialComplex({[9 0], 0, 9}, [2; 0; 1]);
assert(isequal(indecomp.barcode(indecomp.decompose(segment, 'Degree', 0)), [1 2 1; 0 Inf 2]));
points = indecomp.homology(indecomp.chainComplex({}, {[0; 1]}), 0);
assert(isequal(points.generatorGrades, [0; 1]));
end
