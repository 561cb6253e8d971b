namespace Ato.Cli;

/// <summary>Reads the files that the command line names.</summary>
internal static class InputFile
{
    public static DateOnly Today => RunRequest.DateOf(DateTimeOffset.UtcNow);

    public static Family ReadFamily(string path) => FamilyFile.Parse(Read(path), path).ToFamily(Today);

    public static byte[] Read(string path)
    {
        try
        {
            // Counted as it comes, since a pipe has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = file.Read(buffer)) > 0;)
            {
                FamilyFile.CheckSize(content.Length + read);
                content.Write(buffer, 0, read);
            }

            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "This is a folder, not a file." : File.Exists(path) ? error.Message : "There is no such file.";
            throw new InvalidInputException(path, cause);
        }
    }
}
