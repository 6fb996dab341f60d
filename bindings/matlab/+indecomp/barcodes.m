function bars = barcodes(X, lines, varargin)
%BARCODES The barcodes of many lines.
%   bars = indecomp.barcodes(S, lines) takes a matrix with the base and then the direction of a line
%   in each row. Each row of bars is [birth, death, summand, line], as in indecomp.barcode. It takes
%   the limits of indecomp.decompose.
%
%   bars = indecomp.barcodes(M, lines) takes a presentation without decomposing it, as summand 1.
%
%   See also indecomp.barcode, indecomp.landscapes.
T = indecomp.internal.compute('barcodes_table', X, varargin, {}, 'Lines', lines);
bars = [T.birth, T.death, T.summand, T.line];
end
