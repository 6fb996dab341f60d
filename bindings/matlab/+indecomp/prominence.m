function [values, range] = prominence(S, varargin)
%PROMINENCE How much each summand matters.
%   p = indecomp.prominence(S) is a column with the integral of each summand's dimension over
%   the least box around the finite grades of S.
%
%   [p, range] = indecomp.prominence(S) also gives that box, with a corner in each row. Pass it
%   as 'Box' to get the same values for a part of S.
%
%   Options, besides the limits of indecomp.decompose:
%     'Box'  the lower and the upper corner, a row each. Where they agree in a parameter, the
%            integral is over the others
%
%   Example:
%     [~, order] = sort(indecomp.prominence(S), 'descend');
%     best = S(order(1:5));
%
%   See also indecomp.table, indecomp.plot.
found = indecomp.internal.compute('prominence', S, varargin, {'Box'});
values = found.values;
range = found.range;
end
