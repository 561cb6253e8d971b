namespace Ato.Files.Input;

/// <summary>Limits on a file's shape. With <see cref="Limits"/> they bound the memory and time that reading any file can take.</summary>
internal static class ReadingLimits
{
    /// <summary>Characters that are kept of one text. A longer text can only be a note or a mistake.</summary>
    public const int KeptCharacters = 500;

    /// <summary>Different ids, names and keys: more than the most products, components, scenarios and listed problems together.</summary>
    public const int Names = 50_000;

    // Each of these is far above what a real family needs, and low enough that a file at the limit is still read quickly.
    public const int Points = 10_000;
    public const int OpenOrders = 100_000;
    public const int PartRows = 1_000_000;
    public const int ItemRows = 100_000;
    public const int StockRows = 200_000;
    public const int Cells = 4_000_000;
    public const int LooseRows = 5_000;
    public const int LooseCells = 1_000_000;
    public const int Tables = 10_000;
    public const int HeaderCells = 100_000;

    /// <summary>No table needs more: a column for each component, and the rest.</summary>
    public const int Columns = Limits.Components + 100;

    public const int RowCharacters = 4_000_000;

    /// <summary>A little more than a spreadsheet program has rows in a sheet.</summary>
    public const int EmptyRows = 1_100_000;

    /// <summary>The text of a file's tables, and of a workbook's shared strings.</summary>
    public const int TextBytes = 48 << 20;

    // These bound the parts of a workbook that are held in memory while its sheets are read.
    public const int ZipEntries = 10_000;
    public const int Sheets = 1_000;
    public const int SharedStrings = 2_000_000;
    public const int Styles = 1_000_000;
    public const int NumberFormats = 10_000;
    public const int Merges = 1_000_000;

    public static void CheckFileSize(long bytes)
    {
        if (bytes > Limits.FileBytes)
        {
            throw new InvalidInputException("", $"The file is larger than the limit of {Limits.FileBytes >> 20} MB.");
        }
    }

    /// <param name="limit">A number and its noun: "5,000 products".</param>
    public static InvalidInputException Passed(string limit, string place, string advice = "") =>
        new([new Problem("", $"The file passes the limit of {limit}.{advice}", place)]);

    public static InvalidInputException Passed(int limit, string what, string place, string advice = "") =>
        Passed($"{Words.Number(limit)} {what}", place, advice);

    public static string TooLong => $"This has more than {KeptCharacters} characters; the limit is {Limits.TextLength}.";

    public static string TooManyOpenOrders => $"The family passes the limit of {Words.Number(OpenOrders)} open orders.";

    public static string TooManyNames =>
        $"The file passes the limit of {Words.Number(Names)} different ids and names. "
        + $"A family has at most {Words.Number(Limits.Products)} products and {Words.Number(Limits.Components)} components.";
}
