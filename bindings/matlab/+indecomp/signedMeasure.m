function T = signedMeasure(X, varargin)
%SIGNEDMEASURE Weights at a few grades, whose sums give back dimensions or ranks.
%   T = indecomp.signedMeasure(S) takes summands or a presentation. T.grade has a row for each atom,
%   and T.weight has its weight. indecomp.plot(T) draws them.
%
%   Options, besides the limits of indecomp.decompose:
%     'Invariant'  'hilbert', or with two parameters 'rank', whose grades are a birth and then a death
%     'BySummand'  true gives each summand a measure of its own, and adds T.summand
%     'Degree'     the degree of homology, for a filtration or a complex
%
%   See also indecomp.convolution.
T = indecomp.internal.compute('measure_table', X, varargin, {'Invariant', 'BySummand', 'Degree'});
end
