namespace Ato.Planning;

/// <summary>An entry of <c>promotions</c>, as a file gives it.</summary>
public sealed record PromotionDraft(string? Product, SeasonTime? From, SeasonTime? Until, double? Price);

/// <summary>A product's price from one time until another, both counted from time 0. At the second time the usual price is back.</summary>
internal sealed record Promotion(Product Product, double From, double Until, double Price);
