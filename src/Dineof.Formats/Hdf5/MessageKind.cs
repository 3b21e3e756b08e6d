namespace Dineof.Formats.Hdf5;

/// <summary>What a message in an object's header describes.</summary>
internal enum MessageKind
{
    Dataspace = 1,
    LinkInfo = 2,
    Datatype = 3,
    OldFillValue = 4,
    FillValue = 5,
    Link = 6,
    Layout = 8,
    GroupInfo = 10,
    Filters = 11,
    Attribute = 12,
    Continuation = 16,
    AttributeInfo = 21,
}
