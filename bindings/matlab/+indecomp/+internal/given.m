function value = given(settings, name, value)
%GIVEN The option of this name, or else VALUE.
if isfield(settings, name)
    value = settings.(name);
end
end
