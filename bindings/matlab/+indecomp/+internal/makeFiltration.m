function F = makeFiltration(source, settings)
%MAKEFILTRATION Checks and describes a filtration. Like a complex, it keeps what it was made from.
% An edge list numbers its own vertices.
byPosition = ~strcmpi(indecomp.internal.given(settings, 'Datatype', ''), 'graph');
prime = indecomp.internal.given(settings, 'Prime', 2);
F = struct('parameters', [], 'prime', {prime}, 'source', {source}, 'byPosition', byPosition);
F = indecomp.internal.recipe(F, settings);
F.parameters = indecomp.internal.gateway('describe_filtration', F, settings);
indecomp.internal.checkBins(settings, F.parameters);
end
