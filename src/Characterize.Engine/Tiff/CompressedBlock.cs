using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>A compressed strip or tile as its plain bytes. It is loaded when it is read, from any thread.</summary>
/// <param name="load">Is given the index from an earlier loading, if there is one.</param>
/// <param name="loaded">Is told of each loading, so that another block can be unloaded.</param>
internal sealed class CompressedBlock(Func<JpegRowIndex?, IByteSource> load, Action<CompressedBlock> loaded)
    : IByteSource
{
    private readonly Lock gate = new();
    private IByteSource? content;

    /// <summary>It is small and is most of the work, so it outlasts the content.</summary>
    private JpegRowIndex? index;

    public void Read(long offset, Span<byte> target)
    {
        bool isNew;
        lock (gate)
        {
            isNew = content is null;
            content ??= load(index);
            index = (content as JpegRows)?.Index;
            content.Read(offset, target);
        }

        // Outside the lock, so that no thread holds two blocks' locks.
        if (isNew)
            loaded(this);
    }

    public void Unload()
    {
        lock (gate)
        {
            (content as IDisposable)?.Dispose();
            content = null;
        }
    }
}
