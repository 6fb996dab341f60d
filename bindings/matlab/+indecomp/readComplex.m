function K = readComplex(path, varargin)
%READCOMPLEX A filtered complex from a file.
%   K = indecomp.readComplex(path) reads scc2020, scc2020sum, firep or a RIVET bifiltration, as
%   a complex that can serve several degrees. It takes the options 'Prime', 'Field', 'Datatype',
%   'Reverse', 'Labels' and 'Bins' of indecomp.read, and the limits of indecomp.decompose.
%
%   See also indecomp.homology, indecomp.simplicialComplex, indecomp.readFiltration.
settings = indecomp.internal.options(varargin, {'Prime', 'Field', 'Datatype', 'axes', 'limits'});
settings.Prime = indecomp.internal.given(settings, 'Prime', []);
K = indecomp.internal.makeComplex(indecomp.internal.fileBytes(path), [], settings);
end
