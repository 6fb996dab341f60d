function K = readComplex(path, varargin)
%READCOMPLEX A filtered complex from a file.
%   K = indecomp.readComplex(path) reads any format that indecomp.read does, as a complex that
%   can serve several degrees. It takes the option 'Prime', by default the file's own, else 2,
%   and the limits of indecomp.decompose.
%
%   See also indecomp.homology, indecomp.simplicialComplex.
settings = indecomp.internal.options(varargin, {'Prime', 'limits'});
if ~isfield(settings, 'Prime')
    settings.Prime = [];
end
path = indecomp.internal.text(path, 'the path');
% FOPEN alone would also search the load path.
if ~isfile(path)
    error('indecomp:io', 'cannot read %s: there is no such file', path);
end
[file, reason] = fopen(path, 'r');
if file < 0
    error('indecomp:io', 'cannot read %s: %s', path, reason);
end
closer = onCleanup(@() fclose(file));
K = indecomp.internal.makeComplex(uint8(fread(file, Inf, '*uint8')), [], settings);
end
