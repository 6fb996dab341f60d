function F = makeFiltration(source, settings)
%MAKEFILTRATION Checks and describes a filtration. Like a complex, it keeps what it was made from.
% An edge list numbers its own vertices.
byPosition = ~isfield(settings, 'Datatype') || ~strcmpi(settings.Datatype, 'graph');
F = struct('parameters', [], 'prime', 2, 'source', {source}, 'byPosition', byPosition);
if isfield(settings, 'Prime')
    F.prime = settings.Prime;
end
F = indecomp.internal.recipe(F, settings);
F.parameters = indecomp.internal.gateway('describe_filtration', F, settings);
indecomp.internal.checkBins(settings, F.parameters);
end
