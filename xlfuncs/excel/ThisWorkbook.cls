Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim book As Object
    Set Host = Application
    XlbRegisterHelp
    For Each book In Application.Workbooks
        XlbRepairLinks book
    Next book
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    XlbRepairLinks Wb
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    XlbRegisterHelp
End Sub
