function build(varargin)
%BUILD Compiles the MEX gateway.
%   indecomp.build() compiles the gateway into the package, in MATLAB or Octave on Linux or
%   macOS. Call it on the package in a checkout, after "make build" there. The library is linked
%   statically, so the folder +indecomp can then be moved.
%
%   Options:
%     'Destination'  a folder that gets a built copy of +indecomp, leaving the checkout untouched
%     'Library'      the path of libindecomp.a; by default the one that "make build" made
%     'Flags'        a cell array of further arguments for MEX
%
%   See also indecomp.decompose.
settings = indecomp.internal.options(varargin, {'Destination', 'Library', 'Flags'});
package = fileparts(mfilename('fullpath'));
binding = fileparts(package);
root = fileparts(fileparts(binding));
target = getenv('CARGO_TARGET_DIR');
if isempty(target)
    target = fullfile(root, 'target');
end
library = char(given(settings, 'Library', fullfile(target, 'release', 'libindecomp.a')));
header = fullfile(root, 'include', 'indecomp.h');
if ~isfile(header) || ~isfile(library)
    error('indecomp:build', 'the build needs %s and %s: run "make build" in a checkout', header, library);
end

% Compiling copies in a temporary folder spares quoting the checkout's path for each host's shell.
stage = tempname();
mkdir(stage);
cleaner = onCleanup(@() discard(stage));
copyfile(fullfile(binding, 'src', '*'), stage);
copyfile(header, stage);
copyfile(library, fullfile(stage, 'libindecomp.a'));
compile(stage, cellstr(given(settings, 'Flags', {})));

if isfield(settings, 'Destination')
    copy = fullfile(char(settings.Destination), '+indecomp');
    [~, ~] = mkdir(copy);
    copyfile(fullfile(package, '*'), copy);
    package = copy;
end
movefile(fullfile(stage, ['gateway.', mexext()]), fullfile(package, '+internal'), 'f');
rehash();
end

function value = given(settings, name, value)
if isfield(settings, name)
    value = settings.(name);
end
end

function compile(stage, flags)
sources = dir(fullfile(stage, '*.c'));
files = fullfile(stage, [{sources.name}, {'libindecomp.a'}]);
% The library's symbols stay hidden, and its code stays mapped.
linking = {};
if ~ismac()
    linking = {'-Wl,--exclude-libs,ALL,--gc-sections,-z,nodelete'};
end
% Octave takes a file name after a flag that it does not know for that flag's value.
inputs = [files, flags(:)', {'-lpthread', '-ldl', '-lm'}];
if isOctave()
    status = mex('-o', fullfile(stage, 'gateway'), inputs{:}, linking{:});
else
    status = mex('-outdir', stage, '-output', 'gateway', strjoin([{'LDFLAGS=$LDFLAGS'}, linking]), inputs{:});
end
if status ~= 0
    error('indecomp:build', 'the gateway did not compile');
end
end

function discard(stage)
if isOctave()
    confirm_recursive_rmdir(false, 'local');
end
rmdir(stage, 's');
end

function answer = isOctave()
answer = exist('OCTAVE_VERSION', 'builtin') ~= 0;
end
