namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// The methods of the framework that change a collection. The editor's analyzer compiles this file too, so it uses
/// nothing else of the compiler.
/// </summary>
internal static class CollectionChanges
{
    private static readonly HashSet<string> Names =
    [
        "Add",
        "AddRange",
        "TryAdd",
        "AddFirst",
        "AddLast",
        "Insert",
        "InsertRange",
        "Remove",
        "RemoveAt",
        "RemoveAll",
        "RemoveRange",
        "Clear",
        "Fill",
        "Reverse",
        "Sort",
        "Push",
        "Pop",
        "TryPop",
        "Enqueue",
        "Dequeue",
        "TryDequeue",
        "Set",
        "SetValue",
        "set_Item",
    ];

    /// <param name="method">Its name, which begins with an interface's if it implements that explicitly.</param>
    public static bool Includes(string method) => Names.Contains(method.Split('.').Last());
}
