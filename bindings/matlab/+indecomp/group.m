function [R, multiplicities, classes] = group(S, varargin)
%GROUP The isomorphism classes of summands.
%   [R, multiplicities, classes] = indecomp.group(S) gives the first summand of each class, the
%   size of each class, and for each summand the position of its class in R. It takes the limits
%   of indecomp.decompose.
%
%   See also indecomp.decompose, indecomp.isomorphic.
indecomp.internal.refusePacked(S);
classes = indecomp.internal.gateway('group', S, indecomp.internal.options(varargin, {'limits'}));
[~, firsts] = unique(classes, 'first');
R = S(firsts(:));
multiplicities = accumarray(classes, 1, [numel(firsts), 1]);
end
