namespace Ato.Files.Input;

/// <summary>A file format that ato knows by its content, and does not read.</summary>
/// <param name="Name">Its name with an article, such as "a PDF document".</param>
internal sealed record OtherFormat(string Name, Remedy Remedy);

/// <summary>How a user gets from a file of another format to one that ato reads.</summary>
internal enum Remedy
{
    Save,
    Unlock,
    Copy,
    Export,
    Unpack,
}
