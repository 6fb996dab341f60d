function checkBins(settings, parameters)
%CHECKBINS The check that must wait for the number of parameters.
if isfield(settings, 'Bins') && ~any(numel(settings.Bins) == [0, min(parameters, 2)])
    error('indecomp:argument', 'Bins must have length %d: further axes are for indecomp.coarsen', ...
        min(parameters, 2));
end
end
