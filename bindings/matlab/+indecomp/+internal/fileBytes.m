function bytes = fileBytes(path)
%FILEBYTES The contents of a file.
path = indecomp.internal.text(path, 'the path');
% FOPEN alone would also search the load path.
if ~isfile(path)
    error('indecomp:io', 'cannot read %s: there is no such file', path);
end
[file, reason] = fopen(path, 'r');
if file < 0
    error('indecomp:io', 'cannot read %s: %s', path, reason);
end
closer = onCleanup(@() fclose(file));
bytes = uint8(fread(file, Inf, '*uint8'));
end
