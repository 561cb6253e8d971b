using System.ComponentModel;
using Ato.Files.Checks;

namespace Ato.Files;

/// <summary>Whether a family file can be planned, and how it was read. <see cref="Json.Write"/> gives it as data.</summary>
public sealed class FamilyCheck
{
    private readonly Family? family;

    private FamilyCheck(FamilyFile? file, Family? family, InvalidInputException? refusal)
    {
        this.family = family;
        Name = family?.Name ?? file?.Draft.Name;
        Problems = refusal?.Problems ?? [];
        Warnings = family?.Warnings ?? refusal?.Warnings ?? [];
        Layout = file?.Layout ?? new FileLayout([], [], []);
        Products = family is null ? [] : [.. family.Products.Zip(family.Draft.Products, CostOf)];

        ProductCost CostOf(Product product, ProductDraft draft) =>
            ProductCost.Of(product, hasCommon: family.Draft.Common is not null, hasOwn: draft.Special is not null);
    }

    // The order of the properties is the order of the JSON keys.
    public int FormatVersion { get; } = 1;
    public bool Valid => Problems.Count == 0;
    public string? Name { get; }
    public string? Currency => family?.Currency;
    public string? TimeUnit => family?.TimeUnit;
    public IReadOnlyList<Problem> Problems { get; }
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>A family that breaks a rule has its layout too. A file that cannot be read at all has an empty one.</summary>
    public FileLayout Layout { get; }

    /// <summary>This is empty for a family that breaks a rule, since its costs cannot be trusted.</summary>
    public IReadOnlyList<ProductCost> Products { get; }

    internal Family? ValidFamily => Valid ? family : null;

    /// <summary>Reads and checks a file. Bad input gives a check that is not valid, and no exception.</summary>
    /// <param name="fileName">Names the family if the file does not.</param>
    /// <param name="today">The run's date, from which the family's dates are counted.</param>
    /// <param name="method">The method that must be able to plan the family.</param>
    public static FamilyCheck Of(byte[] content, string? fileName, DateOnly today, Method method) =>
        Of(() => FamilyFile.Parse(content, fileName), today, method);

    /// <summary>Says in a line or two what a valid family holds. There are no lines for an invalid one.</summary>
    public IReadOnlyList<string> Summary() => Valid && family is not null ? [.. CheckWords.Summary(family)] : [];

    /// <summary>The layout and the costs as tables for reading. Each name is a heading, and each comment goes below its table.</summary>
    /// <param name="all">Whether long lists are given whole.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<Table> Tables(bool all) => [.. new CheckTables(all).Of(Layout, Products, Currency, TimeUnit)];

    internal static FamilyCheck Of(Func<FamilyFile> read, DateOnly today, Method method)
    {
        try
        {
            return Of(read(), today, method);
        }
        catch (InvalidInputException unreadable)
        {
            return new FamilyCheck(file: null, family: null, unreadable);
        }
    }

    internal static FamilyCheck Of(FamilyFile file, DateOnly today, Method method)
    {
        Family? family = null;
        try
        {
            family = file.ToFamily(today);

            // Making a search checks that the method can plan this family.
            _ = Search.Create(family, method);
            return new FamilyCheck(file, family, refusal: null);
        }
        catch (InvalidInputException refusal)
        {
            return new FamilyCheck(file, family, refusal);
        }
    }
}
