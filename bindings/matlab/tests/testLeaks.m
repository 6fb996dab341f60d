function testLeaks(c)
% Calls that succeed and calls that fail leave the heap as it was.
if exist('heapInUse', 'file') ~= 3
    disp('Skipped the test for leaks: it needs glibc.');
    return
end
c.points = indecomp.fromPoints(c.square, 'Function', 'dtm:2', 'Labels', {'a', ''});
c.misnamed = setfield(c.points, 'labels', {'a', 1});
rounds(c, 100);
before = heapInUse();
rounds(c, 10000);
growth = heapInUse() - before;
fprintf('The heap grew by %d bytes in 10,000 rounds of 6 calls.\n', growth);
% The smallest allocation takes 32 bytes, so one lost in each round would come to 320,000.
assert(growth < 100000);
end

function rounds(c, count)
for i = 1:count
    indecomp.decompose(c.kite, 'Degree', 1, 'Basis', true, 'Cycles', true);
    indecomp.resolution(c.summands);
    indecomp.decompose(c.points, 'Degree', 1, 'Cycles', true);
    fails('argument', 'label', @() indecomp.homology(c.misnamed, 1));
    fails('argument', 'NaN', @() indecomp.decompose(sparse(c.A), c.G, c.R + NaN));
    fails('argument', 'base', @() indecomp.barcode(c.summands, 0));
end
end
