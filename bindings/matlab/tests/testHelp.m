function testHelp(~)
% Every public function has help text of its own, and a line in the contents.
folder = fileparts(which('indecomp.decompose'));
files = dir(fullfile(folder, '*.m'));
names = setdiff(regexprep({files.name}, '\.m$', ''), 'Contents');
listed = regexp(help('indecomp.Contents'), '(\w+) +- ', 'tokens');
assert(isequal(sort([listed{:}]), names));
for name = names
    assert(~isempty(strfind(help(['indecomp.', name{1}]), upper(name{1}))));
end
end
