function runAll()
%RUNALL Runs each test*.m beside this file, and stops at the first failure.
files = dir(fullfile(fileparts(mfilename('fullpath')), 'test*.m'));
for name = regexprep({files.name}, '\.m$', '')
    disp(name{1});
    feval(name{1}, cases());
end
end
