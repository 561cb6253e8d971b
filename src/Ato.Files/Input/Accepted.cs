namespace Ato.Files.Input;

/// <summary>The formats that one kind of input may have, in the words of the error for any other.</summary>
/// <param name="Formats">Their names, such as "CSV or XLSX".</param>
/// <param name="SaveAs">What a spreadsheet program must save, or null for an input that is no table.</param>
internal sealed record Accepted(string Formats, string? SaveAs)
{
    public static Accepted Family { get; } = new("JSON, CSV or XLSX", ".xlsx or CSV");
    public static Accepted PurchaseList { get; } = new("CSV or XLSX", ".xlsx or CSV");
    public static Accepted Feed { get; } = new("CSV", "CSV");
    public static Accepted Scenarios { get; } = new("JSON", SaveAs: null);

    /// <param name="format">Null if nothing says what the file is.</param>
    public InvalidInputException Refuse(OtherFormat? format)
    {
        string what = format is null ? $"This is not a {Formats} file." : $"This is {format.Name}, not a {Formats} file.";
        string advice = format?.Remedy switch
        {
            Remedy.Unpack => "Unpack it, and give the file that is inside.",
            _ when SaveAs is null => "Write it as JSON, in a text editor.",
            Remedy.Save => $"Open it in a spreadsheet program, and save it as {SaveAs}.",
            Remedy.Unlock => $"Open it, and save it as {SaveAs} with no password.",
            Remedy.Copy => $"Put its tables into a spreadsheet, and save that as {SaveAs}.",
            _ => $"Export its tables as {SaveAs}.",
        };
        return new InvalidInputException("", $"{what} {advice}");
    }
}
