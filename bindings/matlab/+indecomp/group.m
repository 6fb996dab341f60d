function [R, multiplicities, classes] = group(S, varargin)
%GROUP The isomorphism classes of summands.
%   [R, multiplicities, classes] = indecomp.group(S) gives the first summand of each class, the
%   size of each class, and for each summand the position of its class in R. It takes the limits
%   of indecomp.decompose.
%
%   See also indecomp.decompose, indecomp.isomorphic.
indecomp.internal.refusePacked(S);
T = indecomp.internal.compute('class_table', S, varargin, {});
R = S(find(T.first));
multiplicities = T.multiplicity(T.first);
classes = T.class;
end
