namespace Characterize.Engine.Captures;

/// <summary>Takes what <see cref="LibRaw"/> decodes, while that is still in LibRaw's own memory.</summary>
internal interface IRawReceiver
{
    /// <summary>Before decoding: the most bytes of samples that will come, if the file holds a mosaic.</summary>
    void Expect(int bytes);

    void Take(RawFrame frame, ReadOnlySpan<byte> samples);
}
