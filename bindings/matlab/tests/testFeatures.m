function testFeatures(c)
X = [0 0; 1 0; 0 1; 1 1; 9 0; 10 0; 9 1; 10 1] .* [1 1.1];
F = indecomp.fromPoints(X, 'Function', 'dtm:2');
[T, labels, scales] = indecomp.features(F, 'Degree', 0, 'Top', 2);
assert(sort([labels(1:4), labels(5:8)], 2), repmat([1 2], 4, 1));
assert(scales{1}, 'log');
S = indecomp.decompose(F, 'Degree', 0, 'Cycles', true);
assert(S(2).scales, scales);
[again, same] = indecomp.features(S, 'Top', 2, 'Data', F);
assert(isequal(again, T) && isequal(same, labels));
[~, ~, scales] = indecomp.features(indecomp.fromPoints(X, 'Function', 'dtm', 'Scales', {'linear', 'log1p'}), 'Degree', 0);
assert(scales, {'linear', 'log1p'});

% A level finds the real ones, and a summand has the same lifetime alone.
angles = 2 * pi * (1:30)' / 30;
circle = indecomp.features(indecomp.fromPoints([cos(angles), sin(angles)], 'Function', 'dtm'), 'Degree', 1, 'Alpha', 0.05);
assert(isscalar(circle.pValue) && circle.pValue < 0.01 && numel(circle.outline{1}) > 10);
[~, assigned] = indecomp.features(indecomp.fromPoints([X; 30 0], 'Function', 'dtm:2'), 'Degree', 0, 'Top', 2, 'Assign', true);
assert(assigned(9), assigned(8));
endless = indecomp.features(F, 'Degree', 0, 'MinLifetime', 1e6);
assert(numel(endless.lifetime), 1);
bars = indecomp.decompose(eye(2), [0; 1], [8; 3]);
alone = indecomp.features(bars(2));
assert(alone.lifetime, 0.25);

% A pixel is its linear index.
A = [1 1 1 9; 1 8 1 9; 1 1 1 9];
G = indecomp.fromImage(A);
ring = indecomp.features(G, 'Degree', 1);
assert(unique(ring.cycle{1}), find(A == 1));
[~, labels] = indecomp.features(G, 'Degree', 0);
assert(size(labels), size(A));
path = [tempname(), '.svg'];
indecomp.write(ring, path, 'Data', G);
assert(~isempty(strfind(fileread(path), '1: lifetime 0.875')));
clusters = indecomp.features(indecomp.fromImage([1 9 2 9 3; 1 9 2 9 3]), 'Degree', 0);
indecomp.write(clusters, path, 'Data', indecomp.fromImage([1 9 2 9 3; 1 9 2 9 3]), 'Top', 2);
assert(numel(strfind(fileread(path), ': lifetime')), 2);
delete(path);
listing = evalc('indecomp.features(clusters)');
assert(numel(regexp(listing, '^ +\d ', 'lineanchors')), 3);

fails('argument', 'MinLifetime', @indecomp.features, G, 'Degree', 1, 'Alpha', 0.05);
fails('argument', 'axis 2 of 2 has no scale', @indecomp.features, c.summands, 'Scales', 'log');
fails('argument', 'axis 1 of 2 cannot be eroded', @indecomp.erode, c.summands(1), [-1 0]);
fails('argument', 'drawn on the data', @indecomp.write, ring, path);
end
