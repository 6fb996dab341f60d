function T = table(S, varargin)
%TABLE The summands as a struct of columns.
%   T = indecomp.table(S) has the columns summand, kind, generators, relations, rectangle,
%   prominence, lifetime and dimension, which is the greatest at any grade. Lifetimes are measured in
%   the scales of S. In MATLAB, struct2table(T) makes it a table.
%
%   Options, besides those of indecomp.prominence:
%     'By'   'lifetime' or 'prominence' sorts the rows, from the greatest down
%     'Top'  how many of the first rows to keep
%
%   See also indecomp.prominence, indecomp.decompose.
indecomp.internal.refusePacked(S);
T = indecomp.internal.compute('summand_table', S, varargin, {'Box', 'By', 'Top'});
end
