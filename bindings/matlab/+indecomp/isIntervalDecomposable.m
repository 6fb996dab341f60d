function answer = isIntervalDecomposable(S)
%ISINTERVALDECOMPOSABLE Whether every summand is an interval module.
%   indecomp.isIntervalDecomposable(S) is true if no summand in S has the kind 'non-interval'.
%
%   See also indecomp.isBlockDecomposable.
answer = indecomp.internal.gateway('interval_decomposable', S, struct());
end
