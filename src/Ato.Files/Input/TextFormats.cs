namespace Ato.Files.Input;

/// <summary>Names the formats that are text, but neither CSV nor JSON. Many systems export these under the name .xls.</summary>
internal static class TextFormats
{
    /// <summary>This many characters hold a root element, with the long list of namespaces that an office suite gives it.</summary>
    private const int OpeningLength = 8_192;

    /// <summary>Returns null for any text that may be CSV or JSON.</summary>
    public static OtherFormat? Of(DecodedText text)
    {
        using var reader = text.Open();
        char[] buffer = new char[OpeningLength];
        string opening = new string(buffer, 0, reader.ReadBlock(buffer)).TrimStart();
        if (text.Start == "%PDF")
        {
            return new("a PDF document", Remedy.Copy);
        }

        if (Starts(@"{\rtf"))
        {
            return new("a Rich Text document (RTF)", Remedy.Copy);
        }

        if (Starts("MIME-Version:"))
        {
            return new("a web archive (MHTML) or an email", Remedy.Save);
        }

        // A table may start with a title in angle brackets, so an unknown first tag counts only if the file also ends in one.
        bool isMarkup = Starts("<?xml") || Starts("<!doctype") || Starts("<html") || (Starts("<") && text.End == '>' && HasTags());
        return isMarkup ? OfMarkup() : null;

        OtherFormat OfMarkup() => opening switch
        {
            _ when Has("<html") || Has("<!doctype html") => new("a web page (HTML)", Remedy.Save),
            _ when Has("opendocument.spreadsheet") => new("a flat OpenDocument spreadsheet (.fods)", Remedy.Save),
            _ when Has("xmlns:office=") && Has("opendocument") => new("a flat OpenDocument file", Remedy.Copy),
            _ when Has("schemas-microsoft-com:office:spreadsheet") => new("an Excel 2003 XML spreadsheet (SpreadsheetML)", Remedy.Save),
            _ when Has("<svg") => new("an SVG image", Remedy.Copy),
            _ when Has("<td") || Has("<th>") || Has("<style") => new("a web page (HTML)", Remedy.Save),
            _ => new("an XML file", Remedy.Export),
        };

        bool HasTags() => Has("</") || Has("/>") || Has("xmlns") || Has("<style");

        bool Starts(string part) => opening.StartsWith(part, StringComparison.OrdinalIgnoreCase);

        bool Has(string part) => opening.Contains(part, StringComparison.OrdinalIgnoreCase);
    }
}
