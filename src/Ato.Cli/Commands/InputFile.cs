using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary>Reads the files that the command line names.</summary>
internal static class InputFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>What a file is called in messages, and as a family that has no name of its own.</summary>
    public static string NameOf(string path) => path == Terminal.Standard ? "stdin" : path;

    public static Family ReadFamily(Terminal terminal, string path, DateOnly today) =>
        FamilyFile.Parse(Read(terminal, path), NameOf(path)).ToFamily(today);

    /// <summary>Uses a command's second file. Its problems name it, so that they are not taken for the family's.</summary>
    public static T Use<T>(Terminal terminal, string path, Func<byte[], T> use)
    {
        string name = NameOf(path);
        try
        {
            return use(Read(terminal, path));
        }
        catch (InvalidInputException invalid) when (invalid.Problems[0].Path != path)
        {
            var named = invalid.Problems.Select(problem => problem with { Place = problem.Place is { } own ? $"{name}, {own}" : name });
            throw new InvalidInputException([.. named]) { Warnings = invalid.Warnings };
        }
    }

    public static byte[] Read(Terminal terminal, string path)
    {
        try
        {
            using var file = path == Terminal.Standard
                ? terminal.OpenInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            long length = file.CanSeek ? file.Length : 0;
            FamilyFile.CheckSize(length);

            // The bytes are also counted as they come, since a pipe has no length.
            using var content = new MemoryStream((int)length);
            byte[] buffer = new byte[BufferBytes];
            while (file.Read(buffer) is > 0 and int read)
            {
                FamilyFile.CheckSize(content.Length + read);
                content.Write(buffer, 0, read);
            }

            return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (Directory.Exists(path))
            {
                throw new InvalidInputException(path, "This is a folder, not a file.");
            }

            bool exists = path == Terminal.Standard || File.Exists(path);
            throw new InvalidInputException(path, exists ? error.Message : "There is no such file.");
        }
    }
}
