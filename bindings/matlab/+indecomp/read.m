function M = read(path, varargin)
%READ A module from a file.
%   M = indecomp.read(path) reads scc2020, scc2020sum, firep or a RIVET bifiltration. A
%   presentation keeps the file's numbering, and a complex gives its homology.
%
%   Options, besides the limits of indecomp.decompose:
%     'Degree'  the degree of homology, where the file leaves a choice
%     'Prime'   the prime; by default the file's own, else 2
%     'Cycles'  true fills M.cycles as indecomp.homology does, with rows up to the last cell used
%
%   See also indecomp.presentation, indecomp.readComplex, indecomp.write.
settings = indecomp.internal.options(varargin, {'Degree', 'Prime', 'Cycles', 'limits'});
settings.Path = indecomp.internal.pathBytes(path);
M = indecomp.internal.gateway('read_module', [], settings);
end
