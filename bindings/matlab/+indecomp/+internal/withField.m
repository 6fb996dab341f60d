function subject = withField(subject, settings)
%WITHFIELD Adds the prime and the order of the field that SETTINGS name. The default prime gives way to an order.
subject.prime = 2;
if isfield(settings, 'Field') && ~isempty(settings.Field)
    subject.prime = [];
    subject.field = settings.Field;
end
if isfield(settings, 'Prime')
    subject.prime = settings.Prime;
end
end
