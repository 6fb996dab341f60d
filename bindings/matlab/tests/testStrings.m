function testStrings(c)
% Strings work wherever characters do.
if exist('OCTAVE_VERSION', 'builtin')
    standIn = fullfile(fileparts(mfilename('fullpath')), 'standIn');
    addpath(standIn);
    cleaner = onCleanup(@() rmpath(standIn));
end
same = @(call, name, text) assert(isequal(call(string(name), string(text)), call(name, text)));
same(@(varargin) indecomp.signedMeasure(c.summands, varargin{:}), 'Invariant', 'rank');
same(@(varargin) indecomp.table(c.summands, varargin{:}), 'By', 'lifetime');
same(@(varargin) indecomp.features(c.summands, varargin{:}), 'Scales', {'linear', 'log1p'});
same(@(varargin) indecomp.fromPoints(magic(4), 'Function', 'dtm', varargin{:}), 'Labels', {'a', 'b'});
mixed = indecomp.features(c.summands, 'Scales', {string('linear'), 'log1p'});
assert(isequal(mixed, indecomp.features(c.summands, 'Scales', {'linear', 'log1p'})));

path = indecomp.view(c.summands, string([tempname(), '.html']), 'Title', string('My loops'));
assert(~isempty(strfind(fileread(char(path)), '"My loops"')));
delete(char(path));
end
