function testMistakes(c)
%TESTMISTAKES Ordinary mistakes get a warning or an error in the host's terms, and ordinary inputs are read.
cyclic = sprintf('scc2020\n2\n2 1 0\n1 3 ; 0\n3 1 ; 0\n0 0 ;\n');
saveText('noted.scc', [cyclic, 'a note']);
saveText('cyclic.scc', cyclic);
saveText('edges.txt', sprintf('1 2 0\n2 NA 0\n'));
M = warned('needlessDegree', 'without ''Degree''', @indecomp.read, 'cyclic.scc', 'Degree', 1);
assert(isequal(M.generatorGrades, [3 3]));
K = warned('surplusLines', 'line 7', @indecomp.readComplex, 'noted.scc');
assert(isscalar(warned('needlessDegree', 'kernel', @indecomp.decompose, K, 'Degree', 1)));
F = warned('namedVertex', 'NA', @indecomp.readFiltration, 'edges.txt', 'Datatype', 'graph');
assert(isempty(warned('noCells', 'degree 2', @indecomp.decompose, F, 'Degree', 2)));
warned('noSigns', 'F2', @indecomp.homology, indecomp.chainComplex({[1; 1]}, {[0; 0], 1}, 'Prime', 3), 0);
warned('notTotal', 'tied', @indecomp.decompose, [], [0; 0], [], 'Algorithm', 'paper');
lastwarn('');
assert(isempty(indecomp.decompose(c.kite, 'Degree', 5)) && isempty(lastwarn()));

saveText('table.csv', sprintf('x,y\n0,1\n2,3\n4,6\n'));
fails('parse', '''Function'', ''dtm''', @indecomp.read, 'table.csv');
fails('argument', 'indecomp.fromPoints', @indecomp.decompose, c.square, 'Degree', 1);
plain = fullfile(fileparts(c.paperPath), '..', 'tests', 'files', 'compressed', 'presentation.scc');
for extension = {'.gz', '.bz2', '.xz', '.zst'}
    assert(isequal(indecomp.read([plain, extension{1}]), indecomp.read(plain)));
end

fails('argument', 'not .png', @indecomp.write, c.summands, 'x.png');
fails('argument', 'not .json', @indecomp.write, c.paper, 'x.json');
assert(~isfile('x.png') && ~isfile('x.json'));
indecomp.write(c.paper, 'x.json', 'Format', 'scc');
assert(isequal(indecomp.read('x.json'), c.paper));

bars = indecomp.barcode(c.summands);
assert(isequal(indecomp.barcode(c.summands, 'Threads', 1), bars));
assert(isequal(indecomp.barcode(c.summands, [0 0], 'Threads', 1), bars));
fails('timeLimit', 'limit', @indecomp.barcode, c.summands, 'TimeLimit', 0);

odd = int64(2)^53 + 1;
fails('argument', 'too large', @indecomp.presentation, [], -odd, []);
fails('argument', 'too large', @indecomp.presentation, [], intmax('uint64'), []);
fails('argument', 'too large', @indecomp.fromPoints, [0; 1], 'Function', [odd; 0]);
assert(getfield(indecomp.presentation([], intmin('int64'), []), 'generatorGrades') == -2^63);

% In MATLAB the items of a new cell array are null pointers.
grid = cell(1, 2);
grid{2} = [1 2];
assert(isequal(indecomp.coarsen(c.paper, grid), indecomp.coarsen(c.paper, {[], [1 2]})));
end

function result = warned(kind, words, action, varargin)
lastwarn('');
evalc('result = action(varargin{:});');
[message, identifier] = lastwarn();
assert(strcmp(identifier, ['indecomp:', kind]) && ~isempty(strfind(message, words)), '%s: %s', identifier, message);
end
