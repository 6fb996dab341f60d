function build(varargin)
%BUILD Compiles the MEX gateway.
%   indecomp.build() compiles the gateway into the package, in MATLAB or Octave. Call it on the
%   package in a checkout, after "make build" or "cargo build --release" there. The library is
%   linked statically, so the folder +indecomp can then be moved.
%
%   The library must suit the host. With Octave or MinGW on Windows, and on a Mac whose MATLAB is
%   for another processor than its Rust, add --target to Cargo's command. The error says which.
%
%   Options:
%     'Destination'  a folder that gets a built copy of +indecomp, leaving the checkout untouched
%     'Library'      the path of the static library; by default the one that Cargo made
%     'Flags'        a cell array of further arguments for MEX
%
%   See also indecomp.decompose.
settings = indecomp.internal.options(varargin, {'Destination', 'Library', 'Flags'});
package = fileparts(mfilename('fullpath'));
binding = fileparts(package);
root = fileparts(fileparts(binding));
[platform, triple] = hostPlatform();
names = readSettings(fullfile(root, 'packaging', 'systems', [platform, '.conf']));
library = char(indecomp.internal.given(settings, 'Library', builtLibrary(root, triple, names.static_library)));
header = fullfile(root, 'include', 'indecomp.h');
if ~isfile(library)
    command = 'make build';
    if ~isempty(triple)
        command = ['cargo build --release --target ', triple];
    end
    error('indecomp:build', 'the build needs %s: run "%s" in the checkout', library, command);
end

% Compiling copies in a temporary folder spares quoting the checkout's path for each host's shell.
stage = tempname();
mkdir(stage);
cleaner = onCleanup(@() discard(stage));
copyfile(fullfile(binding, 'src', '*'), stage);
copyfile(fullfile(root, 'bindings', 'shim', '*'), stage);
copyfile(header, stage);
copyfile(library, fullfile(stage, names.static_library));
compile(stage, names, cellstr(indecomp.internal.given(settings, 'Flags', {})));

if isfield(settings, 'Destination')
    copy = fullfile(char(settings.Destination), '+indecomp');
    [~, ~] = mkdir(copy);
    copyfile(fullfile(package, '*'), copy);
    package = copy;
end
movefile(fullfile(stage, ['gateway.', mexext()]), fullfile(package, '+internal'), 'f');
rehash();
end

function [platform, triple] = hostPlatform()
% The name of the file in packaging/systems, and Rust's target where its default may be another.
if ispc()
    platform = 'windows-gnu';
    if ~isOctave() && usesMicrosoftCompiler()
        platform = 'windows-msvc';
    end
    triple = ['x86_64-pc-', platform];
elseif ismac()
    platform = 'macos';
    triple = 'x86_64-apple-darwin';
    if ~isempty(regexpi(computer(), '^(maca64|aarch64|arm64)', 'once'))
        triple = 'aarch64-apple-darwin';
    end
else
    platform = 'linux';
    triple = '';
end
end

function answer = usesMicrosoftCompiler()
% Through feval, since this file also calls mex as a function.
compiler = feval('mex.getCompilerConfigurations', 'C', 'Selected');
answer = ~isempty(compiler) && ~strncmpi(compiler(1).ShortName, 'mingw', 5);
end

function names = readSettings(file)
if ~isfile(file)
    error('indecomp:build', 'the build needs %s: call it on the package in a checkout', file);
end
names = struct();
for line = regexp(fileread(file), '^\w+=[^\r\n]*', 'match', 'lineanchors')
    [name, value] = strtok(line{1}, '=');
    names.(name) = strrep(value(2:end), '''', '');
end
end

function library = builtLibrary(root, triple, name)
target = getenv('CARGO_TARGET_DIR');
if isempty(target)
    target = fullfile(root, 'target');
end
library = fullfile(target, triple, 'release', name);
if ~isfile(library)
    library = fullfile(target, 'release', name);
end
end

function compile(stage, names, flags)
sources = dir(fullfile(stage, '*.c'));
% Octave takes a file name after a flag that it does not know for that flag's value.
inputs = [fullfile(stage, [{sources.name}, {names.static_library}]), flags(:)'];
linking = strrep(names.module_flags, 'ENTRY', 'mexFunction');
if isOctave()
    if ismac() && compare_versions(OCTAVE_VERSION(), '10', '>=')
        % Octave loads no file that hides its version, and the flags of macOS hide all that is not named.
        linking = [linking, ' -Wl,-exported_symbol,___octave_mex_soversion__'];
    end
    words = regexp([names.system_libraries, ' ', linking], '\S+', 'match');
    status = mex('-o', fullfile(stage, 'gateway'), inputs{:}, words{:});
else
    status = mex('-outdir', stage, '-output', 'gateway', ['LDFLAGS=$LDFLAGS ', linking], ...
        ['LINKLIBS=$LINKLIBS ', names.system_libraries], inputs{:});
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
