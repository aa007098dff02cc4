' What the add-in does when a workbook opens.
Option Explicit
Option Private Module

Private helpRegistered As Boolean
Private isRegistering As Boolean

' Excel refuses while no workbook is visible, so this is tried again whenever one is activated.
Public Function XlbRegisterHelp() As Boolean
    If Not helpRegistered And Not isRegistering Then
        isRegistering = True
        helpRegistered = Described()
        If Not helpRegistered Then helpRegistered = DescribedInSight()
        ThisWorkbook.Saved = True
        isRegistering = False
    End If
    XlbRegisterHelp = helpRegistered
End Function

Private Function Described() As Boolean
    On Error GoTo refused
    XlbDescribeFunctions
    Described = True
refused:
End Function

' Some versions refuse for as long as the add-in's own workbook is hidden.
Private Function DescribedInSight() As Boolean
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    DescribedInSight = Described()
    ThisWorkbook.IsAddin = True
    Application.ScreenUpdating = True
End Function

' Makes the workbook's calls reach this add-in, and leaves it marked as saved if it was.
' False if Excel would not allow that yet, as while a workbook leaves Protected View.
Public Function XlbAdopt(ByVal book As Object) As Boolean
    Dim wasSaved As Boolean
    On Error GoTo refused
    wasSaved = book.Saved
    RepairLinks book
    XlbAdopt = XlbBindNames(book)
    book.Saved = wasSaved
refused:
End Function

' Excel saves each call with the path of the add-in on its author's machine.
Private Sub RepairLinks(ByVal book As Object)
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
