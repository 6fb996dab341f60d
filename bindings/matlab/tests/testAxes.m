function testAxes(c)
name = native2unicode(uint8([104 195 182 104 101]), 'UTF-8');
F = indecomp.fromPoints(c.square, 'Function', 1:4, 'Prime', 3, 'Reverse', [true false], 'Labels', {name, ''});
S = indecomp.decompose(F, 'Degree', 0);
save('-v7', 'saved.mat', 'F', 'S');
saved = load('saved.mat');
assert(isequal(indecomp.decompose(saved.F, 'Degree', 0), S));
indecomp.write(saved.S(2), 'one.scc', 'Format', 'scc');
indecomp.write(saved.S([2 1]), 'two.sccsum');
for M = {S(end), indecomp.minimise(S(1)), indecomp.coarsen(S(1), 2), ...
         indecomp.read('one.scc'), indecomp.read('two.sccsum')}
    assert(isequal(M{1}.labels, {name, 'distance'}) && isequal(M{1}.negated, [true false]));
end
H = indecomp.homology(indecomp.readComplex(c.paperPath, 'Labels', {'a', 'b'}), 0);
assert(isequal(H.labels, {'a', 'b'}) && ~isfield(c.paper, 'labels'));
fails('argument', '2 parameters', @() indecomp.fromPoints(c.square, 'Function', 1:4, 'Labels', 'age'));

% The bars [0, 1), [2, 7) and [3, 8).
M = indecomp.presentation(eye(3), [0; 2; 3], [1; 7; 8]);
assert(isequal(indecomp.betti(indecomp.coarsen(M, 2)), {[4; 4], [8; 8]}));
assert(isequal(indecomp.betti(indecomp.coarsen(M, {[0.5 2 7]})), {[0.5; 2; 7], [2; 7]}));
assert(isequal(indecomp.betti(indecomp.coarsen(c.paper, {[], 5})), {[0 5]}));
fails('argument', '2 parameters', @() indecomp.coarsen(c.paper, 1:3));
fails('argument', 'whole', @() indecomp.coarsen(c.paper, 1.5));
fails('argument', 'ascend', @() indecomp.coarsen(c.paper, {[2 1], []}));
end
