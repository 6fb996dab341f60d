function subject = withField(subject, settings)
%WITHFIELD Adds the prime and the order of the field that SETTINGS name. The default prime gives way to an order.
subject.prime = indecomp.internal.given(settings, 'Prime', 2);
if ~isempty(indecomp.internal.given(settings, 'Field', []))
    subject.prime = indecomp.internal.given(settings, 'Prime', []);
    subject.field = settings.Field;
end
end
