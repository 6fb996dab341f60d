function testResults(c)
[prominence, range] = indecomp.prominence(c.summands);
assert({prominence, range}, {[3; 1], [0 0; 2 2]});
assert(indecomp.prominence(c.summands(1), 'Box', range), 3);
fails('argument', 'two rows', @indecomp.prominence, c.summands, 'Box', [0 1]);
assert(indecomp.table(c.summands), struct('summand', [1; 2], 'kind', {{'interval'; 'cyclic'}}, ...
    'generators', [2; 1], 'relations', [1; 2], 'rectangle', [false; true], 'prominence', [3; 1], ...
    'lifetime', [1; 0.5], 'dimension', [1; 1]));
assert(size(getfield(indecomp.table(c.summands([])), 'kind')), [0 1]);

S = indecomp.decompose(indecomp.fromPoints([c.square; 3 0], 'Function', (1:5)'), 'Degree', 0, 'Field', 4);
P = indecomp.pack(S);
for action = {@indecomp.barcode, @indecomp.betti, @indecomp.prominence, @(X) indecomp.blockcode(X, [5 1])}
    assert(action{1}(P), action{1}(S));
end
assert({P.labels, P.field, indecomp.isomorphic(P, S)}, {S(1).labels, 4, true});
fails('argument', 'summands themselves', @indecomp.table, P);
fails('argument', 'damaged', @indecomp.barcode, setfield(P, 'relationCounts', P.relationCounts + 1));

holds = @(path, words) ~isempty(strfind(fileread(path), words));
S = indecomp.decompose(c.paper, 'Basis', true);
indecomp.write(S(2), 'part.sccsum');
assert(holds('part.sccsum', ['# summand 0 relation 1 =', sprintf(' %d', find(S(2).relationBasis(:, 2)) - 1)]));
F = indecomp.fromPoints(c.square, 'Function', zeros(4, 1));
loops = indecomp.decompose(F, 'Degree', 1, 'Cycles', true);
indecomp.write(loops, 'loops.sccsum');
assert(holds('loops.sccsum', '# summand 0 chain 0 = 1-2 1-4 2-3 3-4'));
other = indecomp.fromPoints(c.square([1 3 2 4], :), 'Function', zeros(4, 1));
indecomp.write([loops; indecomp.decompose(other, 'Degree', 1, 'Cycles', true)], 'mixed.sccsum');
assert(holds('mixed.sccsum', 'summand 1 cycle') && ~holds('mixed.sccsum', 'chain'));

indecomp.view(loops, 'loops.html', 'Data', F, 'Title', 'a square');
assert(holds('loops.html', '"cycles":{"size":2') && holds('loops.html', '"title":"a square"'));
F = indecomp.fromImage([1 2 3; 4 5 6]);
page = indecomp.view(indecomp.decompose(F, 'Degree', 0), 'Data', F);
assert(holds(page, '"image":{"size":[3,2]'));
delete(page);
fails('argument', 'Data must be', @indecomp.view, loops, 'loops.html', 'Data', c.square);
indecomp.write(c.paper, 'whole.svg');
assert(holds('whole.svg', '>dimension 2<'));
end
