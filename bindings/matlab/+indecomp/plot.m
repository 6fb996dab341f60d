function handles = plot(X, varargin)
%PLOT Draws features, summands, a whole module, landscapes or a measure.
%   indecomp.plot(S) draws a panel for each of the longest lived summands, darker where its
%   dimension is higher and with dots at its Betti grades. One parameter gives a barcode, and three
%   or more give a plane slice. indecomp.plot(M) draws a presentation as a whole.
%
%   indecomp.plot(T, 'Data', F) draws the features T on the points or the image of their filtration.
%
%   indecomp.plot(L, 'Grid', {x, y}) draws landscapes, a convolution or their means. 'Labels' names
%   the axes, and 'Name' says what one function is. indecomp.plot(T) draws a signed measure.
%
%   A lone panel goes into the current axes, and several replace the current figure's contents.
%   handles = indecomp.plot(...) gives the axes of the panels.
%
%   Options, besides the limits of indecomp.decompose:
%     'Top'       how many of the features, or of the most prominent summands, to draw
%     'By'        'lifetime' or 'prominence' changes the order in which they are chosen
%     'Summands'  which summands to draw
%     'Whole'     true draws the direct sum of the summands
%     'Axes'      the parameters across and up; the default is [1 2]
%     'Slice'     the values of the other parameters; the default is their medians
%     'Box'       the lower and the upper corner of what to show, a row each
%
%   See also indecomp.view, indecomp.write, indecomp.prominence.
settings = indecomp.internal.options(varargin, {'Whole', 'Data', 'Grid', 'Labels', 'Name', 'picture', 'limits'});
if isnumeric(X) && isfield(settings, 'Grid')
    X = reshape(permute(X, ndims(X):-1:1), [], 1);
end
picture = indecomp.internal.gateway('describe_picture', X, settings);
count = numel(picture.headings);
if count == 0
    error('indecomp:argument', 'there is no summand to draw');
elseif count > 1
    set(clf(), 'Name', picture.title{1});
end
panels = cell(1, count);
for n = 1:count
    if count > 1
        subplot(ceil(count / 2), 2, n);
    end
    panels{n} = newplot();
    if count > 1
        set(panels{n}, 'FontSize', 7);
    end
    keys = drawPanel(panels{n}, picture, n);
end
named = ~cellfun('isempty', picture.names);
if any(named)
    legend(panels{end}, keys(named), picture.names(named), 'Location', 'northeast', 'Interpreter', 'none', 'FontSize', 7);
end
if isfield(X, 'members')
    axis(panels{1}, 'square');
end
if nargout > 0
    handles = [panels{:}];
end
end

function keys = drawPanel(panel, picture, n)
keys = cell(size(picture.names));
for k = 1:numel(keys)
    layer = picture.panels{n}{k};
    colour = sscanf(picture.colours{k}(2:end), '%2x')' / 255;
    common = {'Parent', panel, 'Tag', picture.names{k}};
    % An empty layer gets an item that does not show, since the legend needs one.
    at = [layer.items; nan(double(isempty(layer.items)), size(layer.items, 2))];
    if layer.shape == 1
        keys{k} = patch('XData', at(:, [1 3 3 1])', 'YData', at(:, [2 2 4 4])', 'FaceColor', colour, ...
            'EdgeColor', 'none', common{:});
    elseif layer.shape == 4
        gaps = nan(size(at, 1), 1);
        keys{k} = line(reshape([at(:, [1 3]), gaps]', [], 1), reshape([at(:, [2 4]), gaps]', [], 1), ...
            'LineWidth', 0.75 * layer.size, 'Color', colour, common{:});
    else
        markers = ' o>';
        keys{k} = line(at(:, 1), at(:, 2), 'LineStyle', 'none', 'Marker', markers(layer.shape), ...
            'MarkerSize', 0.75 * layer.size, 'Color', colour, 'MarkerFaceColor', colour, common{:});
    end
end
keys = [keys{:}];
set(panel, 'XLim', picture.limits(:, 1)', 'YLim', sort(picture.limits(:, 2))', 'Box', 'on', 'Layer', 'top');
if picture.limits(1, 2) > picture.limits(2, 2)
    set(panel, 'YDir', 'reverse');
end
if ~isempty(picture.rows)
    set(panel, 'YTick', 0:numel(picture.rows) - 1, 'YTickLabel', picture.rows);
end
% One line, which is all that Octave's gnuplot can draw.
heading = [picture.title(numel(picture.headings) == 1), strsplit(picture.headings{n}, newline())];
title(panel, strjoin(heading(~cellfun('isempty', heading)), ': '), 'Interpreter', 'none', 'FontWeight', 'normal');
xlabel(panel, picture.labels{1}, 'Interpreter', 'none');
ylabel(panel, picture.labels{2}, 'Interpreter', 'none');
end
