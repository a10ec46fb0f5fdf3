namespace Characterize.Engine.Files;

/// <summary>Bytes that can be read from any place: a file, or what a compressed part of one stands for.</summary>
internal interface IByteSource
{
    void Read(long offset, Span<byte> target);
}
