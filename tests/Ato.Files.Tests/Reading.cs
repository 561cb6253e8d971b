using System.Text;

namespace Ato.Files.Tests;

internal static class Reading
{
    public static Family Family(byte[] content) => FamilyFile.Parse(content).ToFamily(Repository.Today);

    public static IReadOnlyList<Problem> Problems(byte[] content) => Assert.Throws<InvalidInputException>(() => Family(content)).Problems;

    public static IReadOnlyList<Problem> Problems(string text) => Problems(Encoding.UTF8.GetBytes(text));

    /// <summary>All that a family says but its name, as text that shows where two differ.</summary>
    public static string Content(this Family family) => Encoding.UTF8.GetString(FamilyJsonWriter.Write(family.With(f => f with
    {
        Name = null,
        Products = [.. f.Products.Select(p => p with { Parts = [.. p.Parts.OrderBy(part => part.Component, StringComparer.Ordinal)] })],
    })));
}
