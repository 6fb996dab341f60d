function saveText(path, text)
%SAVETEXT Writes a file.
file = fopen(path, 'w');
fwrite(file, text);
fclose(file);
end
