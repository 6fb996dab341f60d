function write(X, path, varargin)
%WRITE Writes a module or its summands.
%   indecomp.write(M, path) writes a presentation in scc2020.
%
%   indecomp.write(S, path) writes summands: as JSON if path ends in .json, as a picture of the
%   blockcode if it ends in .svg, and otherwise in scc2020sum. Bases and cycles are not written.
%   The extension of another format, such as .png, is an error. A failure leaves an existing file
%   untouched.
%
%   Options, besides the limits of indecomp.decompose:
%     'Format'    'sccsum', 'json', 'svg', or for one summand 'scc', whatever the path
%   For a picture:
%     'Top'       how many of the most prominent summands to draw
%     'Summands'  which summands to draw
%     'Axes'      the parameters across and up; the default is [1 2]
%     'Slice'     the values of the other parameters; the default is their medians
%
%   See also indecomp.read, indecomp.decompose.
picture = {'Top', 'Summands', 'Axes', 'Slice'};
settings = indecomp.internal.options(varargin, [{'Format'}, picture, {'limits'}]);
settings.Path = indecomp.internal.pathBytes(path);
formats = {'scc'};
if isfield(X, 'kind')
    formats = {'sccsum', 'json', 'svg', 'scc'};
end
if isfield(settings, 'Format')
    index = indecomp.internal.choice(settings.Format, formats, 'Format');
else
    [~, ~, extension] = fileparts(char(path));
    index = max([1, find(strcmpi(extension(2:end), formats(1:end - 1)))]);
end
if ~strcmp(formats{index}, 'svg') && any(isfield(settings, picture))
    error('indecomp:argument', '%s are only for the format svg', strjoin(picture, ', '));
end
indecomp.internal.gateway(['write_', formats{index}], X, settings);
end
