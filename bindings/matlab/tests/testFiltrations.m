function testFiltrations(c)
points = @(varargin) indecomp.fromPoints(c.square, varargin{:});
born = @(F) getfield(indecomp.homology(F, 1), 'generatorGrades');

% The loop of a unit square is there with its last corner, from the sides to the diagonals.
H = indecomp.homology(points('Function', 1:4, 'Prime', 3), 1, 'Cycles', true);
assert(isequal(indecomp.betti(H), {[4 1], [4 sqrt(2)]}) && H.prime == 3);
assert(isequal(sortrows(H.cells{1}), c.sides));
signs = nonzeros(H.cycles);
assert(~any(mod(accumarray(H.cells{1}(:), [-signs; signs]), 3)));
assert(isequal(born(points('Function', 'knndensity')), [1 1]));
assert(isequal(born(points('Bifil', 'degree')), [-2 1]));
assert(isequal(born(points('Function', int8(1:4), 'Bifil', 'delaunay')), [4 0.5]));
assert(isequal(born(points('Function', 1:4, 'Reverse', 1)), [-1 1]));
assert(isequal(born(points('Function', {'knndensity', 1:4, [2:5; 3:6]'})), [1 4 5 6 1]));
assert(isempty(born(points('Function', 1:4, 'Bins', [0 1]))));
assert(isequal(indecomp.betti(indecomp.homology(points('Function', 1:4, 'MaxDist', 1.2), 1)), {[4 1]}));
assert(isequal(born(indecomp.fromPoints([(1:4)', c.square], 'Function', 'column:1')), [4 1]));

% Unequal gaps on a line show the order of a triangle.
x = [0 1 3 7];
for D = {abs(x - x'), [1 3 7 2 6 4]}
    assert(isequal(bars(indecomp.fromDistances(D{1}, 'Function', 0 * x), 0), [0 1; 0 2; 0 4; 0 Inf]));
end
assert(isequal(bars(indecomp.fromDistances(3, 'Function', [0 0]), 0), [0 3; 0 Inf]));
for n = 0:1
    for F = {indecomp.fromPoints(c.square(1:n, :), 'Function', 'dtm'), indecomp.fromImage(zeros(n)), ...
             indecomp.fromDistances(zeros(n), 'Bifil', 'degree'), ...
             indecomp.fromGraph([], 'VertexValues', zeros(n, 1))}
        assert(numel(indecomp.decompose(F{1}, 'Degree', 0, 'Cycles', true)) == n && isempty(born(F{1})));
    end
end

% A ring off the centre of an image that is not square, so that transposed numbers cannot pass.
ring = 9 * ones(4, 6);
ring(2:4, 1:3) = 1;
ring(3, 2) = 5;
assert(isequal(bars(indecomp.fromImage(uint8(ring)), 1), [1 5]));
S = indecomp.decompose(indecomp.fromImage(ring), 'Degree', 1, 'Cycles', true);
assert(isequal(unique(S.cells{1}), find(ring == 1)));
assert(isequal(bars(indecomp.fromImage([0 3 1]), 0), [0 Inf; 1 3]));
colour = cat(3, ring, 2 * ring, 3 * ring);
assert(isequal(born(indecomp.fromImage(colour, 'Dimension', 2)), [1 2 3]));
assert(isequal(born(indecomp.fromImage(colour, 'Dimension', 2, 'Channels', [3 1])), [3 1]));
shell = 9 * ones(3, 4, 5);
shell(:, 1:3, 2:4) = 0;
shell(2, 2, 3) = 7;
H = indecomp.homology(indecomp.fromImage(cat(4, shell, shell + 1)), 2, 'Cycles', true);
assert(isequal(indecomp.betti(H), {[0 1], [7 8]}) && isequal(unique(H.cells{1}), find(shell == 0)));
assert(isequal(bars(indecomp.fromImage(shell, 'Dimension', 3), 2), [0 7]));

graph = @(varargin) indecomp.fromGraph(varargin{:});
assert(isequal(born(graph(c.sides, 'VertexValues', 1:4, 'EdgeValues', 5:8)), [4 8]));
assert(isequal(bars(graph([c.sides; 3 1], 'EdgeValues', 1:5, 'Cliques', true), 1), [4 5]));
assert(isequal(bars(graph([c.sides; 3 1], 'EdgeValues', 1:5), 1), [4 Inf; 5 Inf]));
H = indecomp.homology(graph(c.sides + 1, 'VertexValues', 5:-1:1), 1, 'Cycles', true);
assert(isequal(sortrows(H.cells{1}), c.sides + 1));

% A simplicial complex keeps its vertex numbers, and its cycles.
S = indecomp.decompose(c.kite, 'Degree', 1, 'Cells', true);
assert(isequal(rmfield(S, 'cells'), indecomp.decompose(c.kite, 'Degree', 1, 'Cycles', true)));
assert(isequal([S.cells], cellfun(@(z) {c.edges(z ~= 0, :)}, num2cell(full([S.cycles]), 1))));
chains = indecomp.chainComplex(c.boundaries, c.grades);
fails('argument', 'no vertices', @() indecomp.homology(chains, 1, 'Cells', true));

saveText('square.csv', ['height,x,y', sprintf('\n%d,%d,%d', [1:4; c.square'])]);
H = indecomp.read('square.csv', 'Function', 'column:height', 'Degree', 1);
assert(isequal(indecomp.betti(H), {[4 1], [4 sqrt(2)]}) && isequal(H.labels, {'height', 'distance'}));
H = indecomp.homology(indecomp.readFiltration('square.csv', 'Function', 'column:height'), 1, 'Cycles', true);
assert(isequal(sortrows(H.cells{1}), c.sides));
saveText('edges.txt', sprintf('0 5 1\n5 9 2\n0 9 3\n'));
H = indecomp.homology(indecomp.readFiltration('edges.txt', 'Datatype', 'graph'), 1, 'Cycles', true);
assert(H.generatorGrades == 3 && isequal(sortrows(H.cells{1}), [0 5; 0 9; 5 9]));

fails('argument', 'row 3', @() indecomp.fromPoints([0; 1; NaN], 'Function', 'dtm'));
fails('argument', 'real', @() indecomp.fromPoints('abc', 'Function', 'dtm'));
fails('argument', 'row 2', points, 'Function', [1 NaN 3 4]);
fails('argument', '3 points, but there are 4', points, 'Function', 1:3);
fails('argument', 'next to', points, 'Function', {1:4, 'dtm', 1:4});
fails('argument', 'function', points);
fails('argument', 'prime', points, 'Function', 'dtm', 'Prime', 4);
fails('argument', 'length 2', points, 'Function', 'dtm', 'Bins', 4);
fails('memory', 'memory limit', points, 'Function', 'dtm', 'MemoryLimit', 1);
fails('timeLimit', 'time limit', @() indecomp.homology(points('Function', 'dtm'), 1, 'TimeLimit', 0));
fails('argument', 'degree', @() indecomp.decompose(points('Function', 'dtm')));
fails('argument', 'symmetric', @() indecomp.fromDistances([0 1; 2 0], 'Function', 'dtm'));
fails('argument', '1 by 4', @() indecomp.fromDistances(1:4, 'Function', 'dtm'));
fails('argument', '4 by 2', @() indecomp.fromDistances(c.square, 'Function', 'dtm'));
fails('argument', '(2, 1)', @() indecomp.fromImage([0 0 0; NaN 0 0]));
fails('argument', 'Dimension', @() indecomp.fromImage(colour));
fails('argument', 'from 2 to 3', @() indecomp.fromImage(colour, 'Dimension', 1));
for bad = [0 1.5 NaN]
    fails('argument', 'row 2', graph, [1 2; 3 bad], 'VertexValues', 1:4);
end
fails('argument', 'vertex 4', graph, c.sides, 'VertexValues', 1:3);
fails('argument', '3 edges', graph, c.sides, 'EdgeValues', 1:3);
end

function ends = bars(F, degree)
ends = indecomp.barcode(indecomp.decompose(F, 'Degree', degree));
ends = sortrows(ends(:, 1:2));
end
