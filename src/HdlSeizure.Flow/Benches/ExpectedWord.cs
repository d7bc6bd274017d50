namespace HdlSeizure.Flow;

/// <summary>What a scoreboard waits for: a word exactly, or one near a model's value.</summary>
/// <param name="CompareWithModel">Is called while the output holds the word; null for an exact word.</param>
internal readonly record struct ExpectedWord<T>(T Exact, double Model = 0, Action<double>? CompareWithModel = null)
    where T : struct;
