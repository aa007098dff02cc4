' What the add-in does when a workbook opens.
Option Explicit
Option Private Module

Private helpRegistered As Boolean

' Excel refuses while no workbook is visible, so this is tried again whenever one is activated.
Public Function XlbRegisterHelp() As Boolean
    On Error GoTo refused
    If Not helpRegistered Then
        XlbDescribeFunctions
        helpRegistered = True
        ThisWorkbook.Saved = True
    End If
refused:
    XlbRegisterHelp = helpRegistered
End Function

' Excel saves each call with the path of the add-in on its author's machine.
Public Sub XlbRepairLinks(ByVal book As Object)
    Dim links As Variant, link As Variant
    On Error GoTo refused ' a protected workbook, for one: it opens as it would without the add-in
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        If IsAnotherCopy(CStr(link)) Then book.ChangeLink CStr(link), ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
refused:
End Sub

Private Function IsAnotherCopy(ByVal link As String) As Boolean
    Dim fileName As String
    If LCase$(link) = LCase$(ThisWorkbook.FullName) Then Exit Function
    fileName = LCase$(Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1))
    IsAnotherCopy = (fileName = XLB_ADDIN_NAME Or fileName = LCase$(ThisWorkbook.Name))
End Function
