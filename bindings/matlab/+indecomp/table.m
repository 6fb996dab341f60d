function T = table(S, varargin)
%TABLE The summands as a struct of columns.
%   T = indecomp.table(S) has the columns summand, kind, generators, relations, rectangle and
%   prominence. In MATLAB, struct2table(T) makes it a table. It takes the options of
%   indecomp.prominence.
%
%   See also indecomp.prominence, indecomp.decompose.
indecomp.internal.refusePacked(S);
prominence = indecomp.prominence(S, varargin{:});
column = @(values) reshape(values, [], 1);
T.summand = column(1:numel(S));
T.kind = column({S.kind});
T.generators = column(cellfun('size', {S.generatorGrades}, 1));
T.relations = column(cellfun('size', {S.relationGrades}, 1));
T.rectangle = logical(column([S.rectangle]));
T.prominence = prominence;
end
