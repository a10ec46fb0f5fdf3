namespace Characterize.Engine.Files;

/// <summary>Keeps the items that were used last, within a number of bytes. The very last is always kept.</summary>
internal sealed class RecentItems<T>(long mostBytes)
    where T : class
{
    /// <summary>The one that was used last is last.</summary>
    private readonly OrderedDictionary<string, Sized> items = [];
    private long bytes;

    public T? Find(string key)
    {
        lock (items)
        {
            if (!items.Remove(key, out Sized? found))
                return null;

            items.Add(key, found);
            return found.Item;
        }
    }

    public void Keep(string key, T item, long size)
    {
        lock (items)
        {
            if (!items.TryAdd(key, new Sized(item, size)))
                return;

            bytes += size;
            while (bytes > mostBytes && items.Count > 1)
            {
                bytes -= items.GetAt(0).Value.Bytes;
                items.RemoveAt(0);
            }
        }
    }

    private sealed record Sized(T Item, long Bytes);
}
