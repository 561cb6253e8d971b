namespace Ato.Files.Sheets;

/// <summary>Checks that a file's amounts are all in one currency.</summary>
internal sealed class Currencies(Remarks remarks)
{
    /// <summary>The codes that a sign may stand for. A sign that is not listed may stand for any.</summary>
    private static readonly Dictionary<string, string> Codes = new()
    {
        ["€"] = "EUR",
        ["£"] = "GBP",
        ["₹"] = "INR",
        ["¥"] = "JPY CNY",
        ["$"] = "USD CAD AUD NZD SGD HKD TWD MXN BRL",
    };

    /// <summary>The code or the sign that a word, or a sign with its country, stands for.</summary>
    private static readonly Dictionary<string, string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        ["euro"] = "EUR",
        ["euros"] = "EUR",
        ["dollar"] = "$",
        ["dollars"] = "$",
        ["sterling"] = "GBP",
        ["yen"] = "JPY",
        ["yuan"] = "CNY",
        ["US$"] = "USD",
        ["CA$"] = "CAD",
        ["C$"] = "CAD",
        ["AU$"] = "AUD",
        ["A$"] = "AUD",
        ["NZ$"] = "NZD",
        ["S$"] = "SGD",
        ["HK$"] = "HKD",
        ["NT$"] = "TWD",
        ["MX$"] = "MXN",
        ["R$"] = "BRL",
        ["U$"] = "USD",
        ["SG$"] = "SGD",
        ["CN¥"] = "CNY",
        ["JP¥"] = "JPY",
    };

    /// <summary>The first sign (true) and the first code (false) that were met. All later ones must agree with both.</summary>
    private readonly Dictionary<bool, (string Name, Field Field)> first = [];
    private readonly HashSet<string> seen = [];

    public static string? Named(ReadOnlySpan<char> word) =>
        Names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? name) ? name : null;

    /// <summary>In a column of currencies, any three letters are a code.</summary>
    public static string? InCell(string text)
    {
        string upper = text.ToUpperInvariant();
        return NumberText.CurrencyIn(upper) ?? Named(text) ?? (upper.Length == 3 && upper.All(char.IsAsciiLetter) ? upper : null);
    }

    public void Check(Field field, string path, string? currency)
    {
        if (currency is null || !seen.Add(currency))
        {
            return;
        }

        currency = Named(currency) ?? currency;
        bool isSign = currency.Length == 1 && !char.IsLetter(currency[0]);
        string name = currency.Replace("RMB", "CNY", StringComparison.Ordinal);
        foreach (var (wasSign, (earlier, place)) in first)
        {
            var (sign, code) = isSign ? (name, earlier) : (earlier, name);
            bool agrees = wasSign == isSign ? earlier == name : MayBe(sign, code);
            if (!agrees)
            {
                string detail = $"This amount is in {name}, but that in {place.Place} is in {earlier}. Give all amounts in one currency.";
                remarks.Problem(path, field.Place, detail);
                return;
            }
        }

        first.TryAdd(isSign, (name, field));
    }

    /// <summary>Many currencies that are not listed have a dollar sign.</summary>
    private static bool MayBe(string sign, string code) => code.EndsWith(sign, StringComparison.Ordinal)
        || Codes.GetValueOrDefault(sign)?.Contains(code, StringComparison.Ordinal) != false
        || (sign == "$" && NumberText.CurrencyIn(code) is null);
}
