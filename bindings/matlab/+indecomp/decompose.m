function S = decompose(X, varargin)
%DECOMPOSE The indecomposable summands of a module.
%   S = indecomp.decompose(A, generatorGrades, relationGrades) splits the cokernel of A. The
%   arguments and the options 'Prime' and 'Field' are those of indecomp.presentation.
%
%   S = indecomp.decompose(M) splits a presentation.
%
%   S = indecomp.decompose(K, 'Degree', q) splits the homology of a complex, or of a filtration
%   as from indecomp.fromPoints. With 'Cycles', true it also gives each generator as a cycle.
%
%   S is a struct array, with the summands that have most generators first. Its fields are:
%     kind             'free', 'cyclic', 'interval' or 'non-interval'
%     matrix, generatorGrades, relationGrades, prime
%                      a minimal presentation, so S(i) serves wherever one does
%     upperCorners     for an interval module in two parameters, a row for each upper corner
%     rectangle        true for such a module with one generator and one upper corner
%     total            false if the paper's algorithm met tied grades, so summands may split
%     generatorBasis   with 'Basis': a column for each generator, over the input's generators
%     relationBasis    with 'Basis': the same for the relations
%     cycles           with 'Cycles': a column for each generator, over the cells of the degree
%   These fields are there only when they apply:
%     cells            with 'Cells': a matrix for each generator, with the vertices of a cell in
%                      each row, in the order of the non-zero entries of its column of cycles
%     field            the order of a field that is not prime
%     labels, negated  the name of each axis, and whether grades hold the quantity's negative
%     scales           how lifetimes are measured on each axis, unless all are linear
%     calibration      what else they are measured against, such as the range of the whole
%
%   Options:
%     'Field'        the order of a field to extend the scalars to, which may give more summands
%     'Basis'        true keeps the change of basis
%     'Cells'        true gives the cycles with their vertices, as 'Cycles' does for a filtration
%     'Verify'       true checks the change of basis by independent linear algebra
%     'Algorithm'    'fast' (the default), or 'paper' for Dey and Xin's as written
%     'Scales'       'linear', 'log', 'log:FLOOR' or 'log1p' for each axis, in place of its own
%   Limits, which apply to each stage of a call:
%     'Threads'      the most threads; the default is one for each core
%     'TimeLimit'    in seconds; Ctrl-C also stops a running call
%     'MemoryLimit'  in bytes
%
%   Errors have the identifiers indecomp:argument, indecomp:parse, indecomp:io,
%   indecomp:timeLimit, indecomp:memory and indecomp:internal. Warnings have one for each
%   cause, such as indecomp:needlessDegree.
%
%   Example:
%     S = indecomp.decompose([1 1 0; 1 0 1; 0 1 1], [0 1; 1 0; 1 1], [1 1; 1 2; 2 1]);
%     {S.kind}
%
%   See also indecomp.presentation, indecomp.betti, indecomp.blockcode, indecomp.write.
names = {'Field', 'Basis', 'Verify', 'Algorithm', 'Scales', 'limits'};
if isstruct(X)
    settings = indecomp.internal.options(varargin, [{'Degree', 'Cycles', 'Cells'}, names]);
elseif nargin >= 3 && ~ischar(varargin{1}) && ~isstring(varargin{1})
    settings = indecomp.internal.options(varargin(3:end), [{'Prime'}, names]);
    X = indecomp.internal.makeModule(X, varargin{1:2}, settings);
else
    error('indecomp:argument', ['expected a presentation, a complex, a filtration, or a matrix and its grades: ', ...
        'data goes through indecomp.fromPoints, fromDistances, fromImage or fromGraph, and a path through read']);
end
if isfield(settings, 'Algorithm')
    settings.Algorithm = indecomp.internal.choice(settings.Algorithm, {'fast', 'paper'}, 'Algorithm') - 1;
end
result = indecomp.internal.gateway('decompose', X, settings);

% Each field has a cell for each summand, or one for all.
fields = struct('kind', [], 'matrix', [], 'generatorGrades', [], 'relationGrades', [], 'prime', [], ...
    'upperCorners', [], 'rectangle', [], 'total', result.total, 'generatorBasis', [], 'relationBasis', [], ...
    'cycles', [], 'calibration', '');
for name = fieldnames(result.each)'
    fields.(name{1}) = result.each.(name{1});
end
for name = fieldnames(result.shared)'
    fields.(name{1}) = {result.shared.(name{1})};
end
pairs = [fieldnames(fields), struct2cell(fields)]';
S = struct(pairs{:});
end
