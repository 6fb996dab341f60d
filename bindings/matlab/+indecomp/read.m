function M = read(path, varargin)
%READ A module from a file.
%   M = indecomp.read(path) reads scc2020, scc2020sum, firep, any input of RIVET, a table, .npy or
%   an edge list. A presentation keeps the file's numbering, and a complex or data gives its
%   homology.
%
%   Options, besides those of indecomp.readFiltration:
%     'Degree'  the degree of homology, where the file leaves a choice
%     'Prime'   the prime; by default the file's own, else 2
%     'Field'   the order of a field to extend the scalars to
%     'Cycles'  true fills M.cycles as indecomp.homology does, with rows up to the last cell used
%   For the vertices of the cycles, use indecomp.readComplex or indecomp.readFiltration.
%
%   See also indecomp.presentation, indecomp.readComplex, indecomp.write.
settings = indecomp.internal.options(varargin, {'Degree', 'Prime', 'Field', 'Cycles', 'data', 'axes', 'limits'});
settings.Path = indecomp.internal.pathBytes(path);
M = indecomp.internal.gateway('read_module', indecomp.internal.recipe(struct(), settings), settings);
indecomp.internal.checkBins(settings, size(M.generatorGrades, 2));
end
